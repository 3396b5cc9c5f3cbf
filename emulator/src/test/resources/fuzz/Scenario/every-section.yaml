format: 1
schemes: [comp, stat-ci]
topology: star
lead: 1,5 ms
network: {cells: 2, antennas: 2, users: [1, 1], serving: [1, 0]}
radio: {sinr: [1dB, -2dB], psk: 8psk, eta: 90%, max_power: 30dBm, bandwidth: 1e3kHz, noise_density: -170dBm/Hz}
channel: {rice_factor: none, speed: 1.1m/s, positions: [[450m, 0m], [0.1km, 5m]], min_distance: 1m}
csi: {codec: codebook, bits: 4, ageing: ignore}
frame: {duration: 1ms, symbols: 14}
links: {profile: dsl, queue: 2KiB, overrides: [&o {link: bs-0<>controller, rate: 1Mbps}]}
faults:
  - {<<: *o, at: 1s, for: 2ns, loss: 0.5}
  - {crash: bs-1, step: 2, scheme: comp, drop: 0}
  - partition: [bs-0]
