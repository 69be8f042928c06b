# yaml-language-server: $schema=../docs/campaign.schema.json
# Does a fingerprint survive another day? Nothing moves, and the radios start afresh each morning.
#   ./rfprint run testbed-configs/days.yaml --out captures/days
#   ./rfprint evaluate captures/days --across day --report captures/days.html
# As it stands, it runs in the emulated lab, whose clock jumps over every pause. To run it on real
# radios, give each its serial number, as in {model: B210, serial: "31A0001"}, and read
# docs/hardware.md first.
# You may stop a real run in a pause: the same command goes on, and keeps the deadline.
name: days
exchanges: 200

hardware: {preset: look-alike}   # emulated radios of one batch, which drift
radios:
  alice:   {model: B210}
  device1: {model: B205mini}
  device2: {model: B205mini}
  device3: {model: B205mini}
  device4: {model: B205mini}
  device5: {model: B205mini}

# In one place RAW can do well by recognising the room. To rule that out, give each day its own
# place and a wait, such as "wait: Swap the devices round".
conditions:
  mon: {place: lab, factors: {day: 1}, warm_up: 15 min}
  tue: {place: lab, factors: {day: 2}, pause: 24 h, power_cycle: true, warm_up: 15 min}
  wed: {place: lab, factors: {day: 3}, pause: 24 h, power_cycle: true, warm_up: 15 min}
  thu: {place: lab, factors: {day: 4}, pause: 24 h, power_cycle: true, warm_up: 15 min}
