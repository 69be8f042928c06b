# yaml-language-server: $schema=../docs/campaign.schema.json
# Alice only listens, and records the preambles of ordinary WiFi devices. Nothing is transmitted.
# Here everything is EMULATED. For a real capture, give Alice her serial, and put in the addresses
# of devices that you may record; `./rfprint doctor` on this file lists those that she hears.
name: passive

frequency: 2437 MHz
frames: 200             # for each station in each condition
interval: 20 ms         # the least time between two frames that are kept of one station
silence: 1 min          # a station that is silent for this long stops the run

radios:
  alice: {model: B210}

stations:
  laptop: {mac: "02:00:00:00:00:01"}
  phone:  {mac: "02:00:00:00:00:02"}
  plug:   {mac: "02:00:00:00:00:03", model: N210, traffic: 60}

conditions:
  los:  {traffic: 100}  # frames a second from neighbours, which are not recorded
  nlos: {traffic: 100}
