# A performance test of each approved system at the interval that 4.2 recommends,
# or at its own interval if that is shorter.
format: 1
title: The recommended annual cycle
intervals: annual
