# yaml-language-server: $schema=../docs/campaign.schema.json
# Can a radio pass as another? docs/authentication.md explains the experiment.
# Every radio here is EMULATED.
name: forger
seed: 1

methods: [rc, wcr, wrc, trc]
exchanges: 50

# The forger moves its carrier onto its victim's. With this, the room sees both where they lie.
hardware: {channel_offset: 100%}

radios:
  alice:   {model: B210}
  device1: {model: B205mini}
  device2: {model: B205mini}
  device3: {model: B205mini}
  device4: {model: N210}
  # One unit of hardware in five positions, each with another effort.
  probes0:  {model: B210, hardware: {unit: forger}, imitates: device1, probes: 0}
  probes1:  {model: B210, hardware: {unit: forger}, imitates: device1, probes: 1}
  probes3:  {model: B210, hardware: {unit: forger}, imitates: device1, probes: 3}
  probes10: {model: B210, hardware: {unit: forger}, imitates: device1, probes: 10}
  probes30: {model: B210, hardware: {unit: forger}, imitates: device1, probes: 30}

# `evaluate --pool` enrols in two of the places, and tries the forgers in the third.
conditions:
  office:   {channel: D, line_of_sight: true,  path_loss: 55 dB}
  corridor: {channel: D, line_of_sight: true,  path_loss: 55 dB}
  behind:   {channel: D, line_of_sight: false, path_loss: 60 dB}
