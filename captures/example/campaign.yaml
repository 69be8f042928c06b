# A very small EMULATED campaign, to try commands and scripts on.
name: example
exchanges: 8
radios:
  alice:   {model: B210}
  device1: {model: B205mini}
  device2: {model: N210}
conditions: [los, nlos]
