# The set-up of Wei, Masouros, Wong and Kang, "Multi-Cell Interference Exploitation".
# Four antennas cannot serve three users and protect six more at 20 dB, so the cell-wise schemes back off.
topology: mesh            # each base station reports to every other
cell_schemes: joint       # partial-ci and stat-ci solve the joint problem, which needs all symbols
network: {cells: 3, antennas: 4, users: 3}
radio: {sinr: 20dB}
channel: {rice_factor: none}    # Rayleigh fading
