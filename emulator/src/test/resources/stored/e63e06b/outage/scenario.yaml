format: 1
seed: 1
drops: 1
frames: 6
schemes: [rzf, cbf-pricing]
topology: star
cell_schemes: caps
fallback: uncoordinated
lead: auto
network:
  cells: 2
  antennas: 4
  users: 2
radio:
  sinr: 10dB
  psk: 4
  eta: 0.8
  delta: 0.99
  max_power: 100W
  bandwidth: 1MHz
  carrier: 2GHz
  noise_density: -174dBm/Hz
  phase_error: 0deg
  pilots: 0
ofdm:
  subcarriers: 1
  spacing: 30kHz
  subband: 12
channel:
  fading: block
  profile: flat
  delay_spread: 100ns
  rice_factor: 10dB
  speed: 3km/h
  site_distance: 500m
  min_distance: 35m
  antenna_gain: 15dB
  path_loss: 128.1dB
  path_loss_slope: 37.6dB
  shadowing: 8dB
  positions: []
csi:
  error: 0.01
  codec: scalar
  bits: 10
  ageing: predict
frame:
  duration: 10ms
  symbols: 70
decision: {bits: 12}
controller: {compute_time: 0s}
statistics: {period: 1s}
links:
  delay: 0s
  jitter: 0s
  loss: 0%
  rate: 60kbit/s
  queue: 256kB
  duplicate: 0%
  corrupt: 0%
  overrides: []
faults:
  - {at: 5ms, for: 30ms, crash: controller}
