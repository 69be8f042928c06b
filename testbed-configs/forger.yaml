# yaml-language-server: $schema=../docs/campaign.schema.json
# Can a radio pass as another? docs/forgery.md explains the experiment.
# Every radio here is EMULATED.
name: forger
seed: 1

methods: [rc, wcr, wrc]
exchanges: 100

radios:
  alice:   {model: B210}
  device1: {model: B205mini}
  device2: {model: B205mini}
  device3: {model: B205mini}
  device4: {model: N210}
  # One unit of hardware twice: as it is, and after learning from ten of device1's replies.
  idle:    {model: B210, hardware: {unit: intruder}, imitates: device1, probes: 0}
  forger:  {model: B210, hardware: {unit: intruder}, imitates: device1, probes: 10}

# With three places, `evaluate --pool` enrols in two and lets the forger try in the third.
conditions:
  office:   {channel: D, line_of_sight: true,  path_loss: 55 dB}
  corridor: {channel: D, line_of_sight: true,  path_loss: 55 dB}
  behind:   {channel: D, line_of_sight: false, path_loss: 60 dB}
