// For the examples lift.xml and subtraction.tck.
A[] forall (i : cart_t) Cart(i).Waiting imply Cart(i).waited - Lift.trip <= 6 * Lift.length
E<> Cart(Lift.queue[0]).Riding xor Lift.trip != 3 /* either */ or \
    deadlock
sup{Lift.Moving}: Lift.trip, sum (i : int[0, 2]) Lift.queue[i]
goal && x > 1 --> "goal" ? y < x + 2 : !deadlock
E[] x <= 3
