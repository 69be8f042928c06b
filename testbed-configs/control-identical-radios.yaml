# yaml-language-server: $schema=../docs/campaign.schema.json
# A control for paper-emulated.yaml: the same lab, but the five devices are one and the same unit,
# standing in five places. Across conditions every method should fall to chance, 20%, on average
# over seeds. One seed alone can be far from that, because it has only five channels a condition.
# Every radio here is EMULATED. It lists no methods, so its replies are those of that campaign.
name: control-identical-radios
seed: 1

frequency: 2412 MHz
exchanges: 200
interval: 10 ms
turnaround: 2 ms
eta: 2

radios:
  alice:   {model: B210}
  device1: {model: B205mini, hardware: {unit: twin}}
  device2: {model: B205mini, hardware: {unit: twin}}
  device3: {model: B205mini, hardware: {unit: twin}}
  device4: {model: B205mini, hardware: {unit: twin}}
  device5: {model: B205mini, hardware: {unit: twin}}

conditions:
  los:  {channel: D, line_of_sight: true,  path_loss: 55 dB}
  nlos: {channel: D, line_of_sight: false, path_loss: 60 dB}
