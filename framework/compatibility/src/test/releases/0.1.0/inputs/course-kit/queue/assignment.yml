format: 1
name: A lock-free queue

class: course.LockFreeQueue
interface: course.IntQueue
provided: provided

# The teacher's own test classes. Submissions are compiled without them.
tests: tests

# No locks, and no ready-made queue.
rules:
  primitives: [read-write, compare-and-set, read-modify-write]

checks:
  - name: Queue
    suite: queue
    scenarios: 60
    points:
      linearizability: 5
      lock-freedom: 3
    requires:
      lock-freedom: linearizability

  - name: Emptiness
    test: course.QueueChecks#emptiness
    scenarios: 60
    hidden: true
    points: 2
    requires: Queue/linearizability
