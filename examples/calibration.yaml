# The network of 3GPP's large-scale calibration of TR 38.901. See docs/design/calibration.md.
# For the urban micro cell, add --set channel.model=umi --set radio.max_power=44dBm.
drops: 450
network: {cells: 57, sectors: 3, wrap_around: true, antennas: 1, users: 4}
channel: {model: uma}
radio:
  power: full
  carrier: 6GHz
  max_power: 49dBm
  bandwidth: 20MHz
  noise_density: -165dBm/Hz      # a noise figure of 9 dB

# Only the large-scale gains are wanted, so the rest is as short as it can be.
frames: 1
frame: {symbols: 1}
schemes: wmmse-local
