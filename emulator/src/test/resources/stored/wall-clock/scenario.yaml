format: 1
seed: 1
drops: 1
frames: 12
schemes: [stat-ci, rzf]
topology: star
cell_schemes: caps
fallback: uncoordinated
lead: 20ms
measured_times: times.csv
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
channel:
  fading: block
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
  duration: 200ms
  symbols: 4
decision: {bits: 12}
controller: {compute_time: 0s}
statistics: {period: 1s}
links:
  delay: 0s
  jitter: 0s
  loss: 10%
  rate: unlimited
  queue: 256kB
  duplicate: 0%
  corrupt: 0%
  overrides: []
faults:
  - {at: 1.6s, crash: bs-1, step: 0, scheme: rzf, drop: 0}
