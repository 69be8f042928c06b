# yaml-language-server: $schema=../docs/campaign.schema.json
# Does a fingerprint that was taken from a warm radio hold just after switching on?
#   ./rfprint run testbed-configs/warm-up.yaml --out captures/warm-up
#   ./rfprint evaluate captures/warm-up --across minute --report captures/warm-up.html
# As it stands, it runs in the emulated lab, whose clock jumps over every pause. To run it on real
# radios, give each its serial number, as in {model: B210, serial: "31A0001"}, and read
# docs/hardware.md first.
# Real radios must have been off for an hour when you are asked to switch them on.
name: warm-up
exchanges: 100   # five seconds for all devices, so that each condition has one temperature

hardware: {preset: look-alike}   # emulated radios of one batch, which drift
radios:
  alice:   {model: B210}
  device1: {model: B205mini}
  device2: {model: B205mini}
  device3: {model: B205mini}
  device4: {model: B205mini}
  device5: {model: B205mini}

# The radios stay open, and so go on warming, from one condition to the next.
conditions:
  cold:  {place: lab, factors: {minute: 0}, power_cycle: true}
  min1:  {place: lab, factors: {minute: 1}, warm_up: 1 min}
  min3:  {place: lab, factors: {minute: 3}, warm_up: 2 min}
  min8:  {place: lab, factors: {minute: 8}, warm_up: 5 min}
  warm:  {place: lab, factors: {minute: 30}, warm_up: 22 min}
