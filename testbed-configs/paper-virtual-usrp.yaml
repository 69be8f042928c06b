# yaml-language-server: $schema=../docs/campaign.schema.json
# The lab of paper-emulated.yaml, driven as real radios are: through JNA and the installed libuhd.
# Every radio here is EMULATED, as a virtual USRP. It needs libuhd-dev: see docs/virtual-usrp.md.
name: paper-virtual-usrp
seed: 1

driver: uhd             # or gnuradio, for gr-uhd's source and sink
virtual: true

frequency: 2412 MHz
exchanges: 200
interval: 10 ms
turnaround: 2 ms
eta: 2

radios:
  alice:   {model: B210}
  device1: {model: B205mini}
  device2: {model: B205mini}
  device3: {model: B205mini}
  device4: {model: N210}
  device5: {model: N210}

conditions:
  los:  {channel: D, line_of_sight: true,  path_loss: 55 dB}
  nlos: {channel: D, line_of_sight: false, path_loss: 60 dB}
