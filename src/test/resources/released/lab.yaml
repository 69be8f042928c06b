# Enough devices and frames that every score has a value.
exchanges: 12
methods: [raw, pc, rc]
radios:
  alice: {model: B210}
  a: {model: B205mini}
  b: {model: B205mini}
  c: {model: N210}
conditions:
  los: {}
  nlos: {wait: Close the door.}
