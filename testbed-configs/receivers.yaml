# yaml-language-server: $schema=../docs/campaign.schema.json
# Does a fingerprint hold with another Alice? An exchange measures her hardware too. A reference
# device that every Alice hears takes her out again; it is not scored.
#   ./rfprint run testbed-configs/receivers.yaml --out captures/receivers
#   ./rfprint evaluate captures/receivers --across receiver
#   ./rfprint evaluate captures/receivers --across receiver --reference anchor
# As it stands, it runs in the emulated lab, whose clock jumps over every pause. To run it on real
# radios, give each its serial number, as in {model: B210, serial: "31A0001"}, and read
# docs/hardware.md first.
name: receivers
exchanges: 200

hardware: {preset: look-alike}   # emulated radios of one batch, which drift
radios:
  alice:   {model: B210}
  rx2:     {model: B210}   # a condition makes it Alice, so it is no device
  anchor:  {model: B205mini}
  device1: {model: B205mini}
  device2: {model: B205mini}
  device3: {model: B205mini}
  device4: {model: B205mini}
  device5: {model: B205mini}

# Both receivers are connected to this computer, and each has its own antenna.
conditions:
  first:  {place: lab, warm_up: 15 min}
  second: {place: lab, warm_up: 15 min, alice: rx2}
