# yaml-language-server: $schema=../docs/campaign.schema.json
# Alice on this computer, and two devices on a PC in the next room. These are REAL radios, and it
# transmits. `ssh next-room` must log in without a question, and both computers need the same
# version of rfprint. To rehearse it without radios, change the driver to emulated.
name: two-hosts
driver: uhd

frequency: 2412 MHz
exchanges: 200
interval: 20 ms
turnaround: 5 ms

radios:
  alice:   {model: B210, serial: "0000001"}
  device1: {model: B205mini, serial: "0000002", host: next-room, agent: ~/rfprint/rfprint}
  device2: {model: N210, addr: 192.168.10.2, host: next-room, agent: ~/rfprint/rfprint}

conditions:
  door-open:   {wait: Open the door}
  door-closed: {wait: Close the door}
