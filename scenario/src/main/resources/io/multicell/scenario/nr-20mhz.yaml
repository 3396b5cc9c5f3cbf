# A 20 MHz carrier of 5G New Radio, with one slot for a frame. See docs/guides/carrier.md.
drops: 5
frames: 4
ofdm:
  subcarriers: 612               # 51 resource blocks
  spacing: 30kHz
  subband: 12                    # one estimate and one set of beams for each resource block
frame: {duration: 0.5ms, symbols: 14}
channel:
  profile: tdl-c                 # a tapped delay line of 3GPP TR 38.901
  fading: continuous
links: {profile: fronthaul}      # 0.1 ms and 25 Gbit/s
