# Links that lose, repeat and damage messages, and two bad spells on top.
links:
  profile: fibre          # 5 ms each way, 100 Mbit/s
  jitter: 2ms
  loss: 5%
  duplicate: 1%
  corrupt: 1%
faults:
  - {at: 40ms, for: 40ms, link: bs-1, loss: 50%}      # every link of bs-1, both ways
  - {at: 120ms, for: 30ms, link: bs-2, delay: 20ms}   # its reports and decisions come late
