format: 1
seed: 1
drops: 1
frames: 3
schemes: [full-ci-prob, partial-ci-det, comp]
topology: mesh
cell_schemes: caps
fallback: uncoordinated
lead: auto
network:
  cells: 2
  antennas: 4
  users: [2, 1]
radio:
  sinr: 6dB
  psk: 4
  eta: 0.8
  delta: 0.99
  max_power: 100W
  bandwidth: 1MHz
  carrier: 2GHz
  noise_density: -174dBm/Hz
channel:
  # [frame 6, bs 2, user 3, antenna 4]
  file: channel.npy
csi:
  error: 0.01
  codec: codebook
  bits: 10
  ageing: predict
frame:
  duration: 10ms
  symbols: 70
decision: {bits: 12}
controller: {compute_time: 0s}
statistics: {period: 1s}
links:
  delay: 10ms
  jitter: 0s
  loss: 0%
  rate: unlimited
  queue: 256kB
  duplicate: 0%
  corrupt: 0%
  overrides: []
faults: []
