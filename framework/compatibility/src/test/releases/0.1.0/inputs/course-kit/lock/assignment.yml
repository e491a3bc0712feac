# The version of this file's format.
format: 1
name: A fair lock from registers

# What students hand in. It needs a constructor (int processes).
class: course.FairLock
interface: course.ProcessLock

# Sources that submissions compile against. Paths count from this file.
provided: provided

# A breach of these costs every point.
rules:
  primitives: [read-write]
  registers: 8

# For the whole of one submission. What a limit cuts off is undecided.
limits:
  time: 5m
  memory: 512m

checks:
  - name: Two processes
    suite: lock
    processes: 2
    points:
      mutual-exclusion: 4
      deadlock-freedom: 2
      starvation-freedom: 2
      race-freedom: 1
    # A lock that admits everyone never deadlocks, and one that admits nobody excludes well.
    requires:
      mutual-exclusion: deadlock-freedom
      deadlock-freedom: mutual-exclusion
      starvation-freedom: mutual-exclusion
      race-freedom: mutual-exclusion

  - name: Three processes
    suite: lock
    processes: 3
    hidden: true
    # One number stands for the suite's verdict: mutual exclusion and deadlock-freedom.
    points: 3
