# yaml-language-server: $schema=../docs/campaign.schema.json
# An X310 challenges three other models, through the installed libuhd.
# Every radio here is EMULATED, as a virtual USRP. It needs libuhd-dev: see docs/virtual-usrp.md.
# For real radios, take out "virtual", and put in your own serial numbers and addresses.
name: mixed-virtual-usrp
virtual: true
exchanges: 200

radios:
  alice:   {model: X310, addr: 192.168.40.2}
  device1: {model: B200, serial: "0000001"}
  device2: {model: B200mini, serial: "0000002"}
  device3: {model: N200, addr: 192.168.10.2}

conditions: [los, nlos]
