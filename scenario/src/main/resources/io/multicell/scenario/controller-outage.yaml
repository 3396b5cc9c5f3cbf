# The controller is cut off, and later crashes. Schemes that need a decision for each frame fall back,
# while partial-ci and stat-ci carry on under their caps.
faults:
  - {at: 45ms, for: 30ms, partition: [controller]}
  - {at: 125ms, for: 30ms, crash: controller}         # it restarts with no state, and asks for statistics again
