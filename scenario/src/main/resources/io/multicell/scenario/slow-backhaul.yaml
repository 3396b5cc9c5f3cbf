# Reports and decisions each take 30 ms, so decisions rest on CSI that is over 60 ms old.
links: {profile: dsl}     # 30 ms each way, 10 Mbit/s
lead: auto                # long enough that no decision is late; try 50ms
