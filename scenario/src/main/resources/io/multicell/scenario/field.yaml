# Nearer to a real network than the paper's assumptions, with enough placements to rank the schemes.
drops: 50
channel: {fading: continuous}    # the channel moves within each frame
radio:
  phase_error: 5deg              # between sites, anew in each frame
  pilots: 8                      # users of linear schemes correct their phase
links: {profile: fibre}
