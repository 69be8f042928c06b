# yaml-language-server: $schema=../docs/campaign.schema.json
# How accuracy depends on the devices' transmit gain, which sets both the SNR and how hard their
# amplifiers are driven. Every radio here is EMULATED. `evaluate DIR` then gives the accuracy at each
# gain, and `evaluate DIR --across tx_gain` shows whether a fingerprint survives a change of gain.
name: gain-sweep

methods: [raw, sl, rc]
exchanges: 100

radios:
  alice:   {model: B210}
  device1: {model: B205mini}
  device2: {model: B205mini}
  device3: {model: B205mini}

conditions: [los, nlos]

sweep:
  tx_gain: {from: 60 dB, to: 75 dB, step: 5 dB}
