format: 1
seed: 1
drops: 2
frames: 3
schemes: [full-ci-prob, full-ci-det, partial-ci-prob, partial-ci-det, stat-ci, comp, cbf-prob, cbf-det, uncoordinated]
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
channel:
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
  delay: 2ms
  jitter: 1ms
  loss: 5%
  rate: 10Mbit/s
  queue: 256kB
  duplicate: 0%
  corrupt: 0%
  overrides:
    - {link: "bs-1>controller", delay: 3ms}
faults:
  - {at: 5ms, for: 6ms, link: bs-0, delay: 2ms, duplicate: 50%, corrupt: 10%}
  - {at: 15ms, for: 2ms, partition: [bs-1], drop: 0}
  - {at: 10ms, for: 10ms, crash: bs-1, step: 1, scheme: comp, drop: 1}
