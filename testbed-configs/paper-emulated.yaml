# yaml-language-server: $schema=../docs/campaign.schema.json
# The paper's experiment in the emulated lab. `./rfprint demo` runs this file.
# Every radio here is EMULATED. docs/campaigns.md describes each key.
# It lists no methods, so the replies serve them all.
name: paper-emulated
seed: 1

frequency: 2412 MHz
exchanges: 200          # good ones, for each device in each condition
interval: 10 ms         # from one challenge to the next
turnaround: 2 ms        # from a challenge's end to its reply
eta: 2                  # RC's power over an ordinary frame's

radios:
  alice:   {model: B210}
  device1: {model: B205mini}
  device2: {model: B205mini}
  device3: {model: B205mini}
  device4: {model: N210}
  device5: {model: N210}

# Each condition draws a new channel for every link, from the TGn profile of a typical office.
conditions:
  los:  {channel: D, line_of_sight: true,  path_loss: 55 dB}   # a mean SNR of 30 dB
  nlos: {channel: D, line_of_sight: false, path_loss: 60 dB}   # 25 dB
