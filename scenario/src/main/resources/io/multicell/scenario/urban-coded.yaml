# The network of urban-macro, with 5G's channel code and link adaptation.
drops: 20
frames: 10
schemes: [wmmse, wmmse-team, wmmse-cbf, wmmse-local, wmmse-pricing, comp-robust, slnr, full-ci-prob, full-ci-qam]
fallback: wmmse-local
network:
  cells: 57                      # 19 sites; 21 makes 7
  sectors: 3
  wrap_around: true              # copies of the network surround it, so it has no edge
  clusters: corner               # three sectors, of three sites, that face one point; or site, none, all
  antennas: 4
  users: 2                       # in each cell
radio:
  power: full
  sinr: auto
  mcs: auto                      # each user's modulation and code rate follow its feedback
  max_power: 2W/MHz
  carrier: 3.5GHz
  noise_density: -165dBm/Hz      # with a noise figure of 9 dB
ofdm: {subcarriers: 12}          # one resource block
frame: {duration: 0.5ms, symbols: 14}
channel:
  model: uma                     # urban macro, of 3GPP TR 38.901
  profile: flat
  fading: block
links: {profile: ideal}          # between sites; try delay: 5ms
