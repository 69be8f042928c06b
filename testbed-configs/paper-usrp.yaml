# yaml-language-server: $schema=../docs/campaign.schema.json
# The paper's experiment on REAL radios. It transmits: read docs/hardware.md first.
# Put in your own serial numbers and addresses, then run `./rfprint doctor` on this file.
name: paper-usrp
driver: uhd

frequency: 2412 MHz     # WiFi channel 1; choose one that you may use and that is quiet
methods: [raw, sl, cr, pc, rc]
exchanges: 200
interval: 20 ms
turnaround: 5 ms        # doctor measures how short it can be
eta: 2

# The gains are starting points, not measurements. doctor says how to change them.
radios:
  alice:   {model: B210,     serial: "0000001", tx_gain: 70 dB, rx_gain: 40 dB}
  device1: {model: B205mini, serial: "0000002", tx_gain: 70 dB, rx_gain: 40 dB}
  device2: {model: B205mini, serial: "0000003", tx_gain: 70 dB, rx_gain: 40 dB}
  device3: {model: B205mini, serial: "0000004", tx_gain: 70 dB, rx_gain: 40 dB}
  device4: {model: N210, args: "type=usrp2,addr=192.168.10.2", tx_gain: 15 dB, rx_gain: 15 dB}
  device5: {model: N210, args: "type=usrp2,addr=192.168.20.2", tx_gain: 15 dB, rx_gain: 15 dB}

conditions:
  los:  {wait: Put the devices where they can see Alice}
  nlos: {wait: Move the devices behind the wall}
