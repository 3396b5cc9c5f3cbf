# Three cells on an ideal backhaul. Every key is optional, and these are the defaults.
# docs/reference/scenario.md lists them all.
seed: 1
drops: 5                  # independent placements of the users
frames: 20                # in each drop
schemes: all              # or a list, such as [full-ci-prob, comp]
topology: star            # or mesh
cell_schemes: caps        # or joint: partial-ci and stat-ci share symbols too
fallback: uncoordinated   # or silent
lead: auto                # how long before a frame its report is sent

network:
  cells: 3
  antennas: 4
  users: 2                # in each cell, or a list such as [3, 3, 0]

radio:
  sinr: 10dB              # the target, or a list by user
  psk: 4
  mcs: none               # 5G's channel code: an entry from 0 to 27 of its table, or auto
  eta: 0.8                # chance of meeting the target, for the prob schemes
  delta: 0.99             # chance that the error lies within what the det schemes cover
  max_power: 100W         # of each base station
  phase_error: 0deg       # between sites, which joint transmission needs locked
  pilots: 0               # symbol periods from which users of linear schemes correct their phase

ofdm:
  subcarriers: 1          # the preset nr-20mhz has a whole carrier

channel:                  # or a trace: {file: h.npy}
  rice_factor: 10dB       # none is Rayleigh fading
  speed: 3km/h
  fading: block           # or continuous: the channel moves within a frame

csi:
  error: 0.01
  codec: scalar           # or codebook, exact
  bits: 10

links:
  profile: ideal          # or fibre, wireless, dsl, fronthaul; also delay, jitter, loss, rate

faults: []                # such as [{at: 50ms, for: 30ms, link: bs-1, delay: 20ms}]
