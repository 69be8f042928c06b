# Stations, whose frames carry addresses.
frames: 12
radios:
  alice: {model: B210}
stations:
  laptop: {mac: "02:00:00:00:00:01"}
  phone: {mac: "02:00:00:00:00:02"}
conditions: [los]
