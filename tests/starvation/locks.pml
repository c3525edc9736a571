/* The locks of locks.hs. Define LOCK, THREADS and WATCHED. Waiting is spinning, but for the semaphore. */
byte flags[THREADS + 1], slots[THREADS], x, y, inside;
bool is_free = true, waits;

#define me _pid
#define other (1 - _pid)
#define mine flags[me]
#define theirs flags[other]
#define await(holds) do :: holds -> break :: else od

inline section() { atomic { waits = waits && me != WATCHED; inside++; assert(inside == 1) }; inside-- }

inline test_and_set() { do :: atomic { seen = x; x = 1 }; if :: seen == 0 -> break :: else fi od; section(); x = 0 }
inline semaphore() { atomic { is_free -> is_free = false }; section(); is_free = true }
inline ticket() { atomic { seen = x; x = (x + 1) % THREADS }; await(y == seen); section(); y = (y + 1) % THREADS }
inline alternation() { await(x == me); section(); x = other }
inline back_off() { do :: mine = 1; if :: theirs == 1 -> mine = 0 :: else -> break fi od; section(); mine = 0 }

inline peterson() {
  mine = 1; x = other;
  do :: theirs == 1 -> if :: x == other :: else -> break fi :: else -> break od;
  section(); mine = 0
}

inline dekker() {
  mine = 1;
  do :: theirs == 1 -> if :: x != me -> mine = 0; await(x == me); mine = 1 :: else fi :: else -> break od;
  section(); x = other; mine = 0
}

inline hyman() { mine = 1; do :: x != me -> await(theirs == 0); x = me :: else -> break od; section(); mine = 0 }

inline one_bit() {
  do :: mine = 1;
    if :: me == 0 -> await(theirs == 0); break
       :: else -> if :: theirs == 1 -> mine = 0; await(theirs == 0) :: else -> break fi
    fi
  od;
  section(); mine = 0
}

inline fast() {
  do :: mine = 1; x = me + 1;
    if :: y != 0 -> mine = 0; await(y == 0)
       :: else -> y = me + 1;
          if :: x != me + 1 -> mine = 0; await(theirs == 0); if :: y != me + 1 -> await(y == 0) :: else -> break fi
             :: else -> break
          fi
    fi
  od;
  section(); y = 0; mine = 0
}

inline filter() {
  for (seen : 1 .. THREADS - 1) {
    mine = seen; slots[seen] = me;
    for (rival : 0 .. THREADS - 1) {
      do :: rival != me && flags[rival] >= seen -> if :: slots[seen] == me :: else -> break fi :: else -> break od
    }
  }
  section(); mine = 0
}

inline clh() {
  flags[node] = 1; atomic { seen = x; x = node }; await(flags[seen] == 0);
  section(); flags[node] = 0; node = seen
}

inline mcs() {
  slots[me] = 0; mine = 1; atomic { seen = x; x = me + 1 };
  if :: seen != 0 -> slots[seen - 1] = me + 1; await(mine == 0) :: else fi;
  section();
  atomic { seen = x; x = (x == me + 1 -> 0 : x) };
  if :: seen != me + 1 -> await(slots[me] != 0); seen = slots[me]; flags[seen - 1] = 0 :: else fi
}

active [THREADS] proctype worker() {
  byte seen, rival, node = _pid + 1;
  do :: waits = waits || me == WATCHED; LOCK() od
}

#ifdef LIVENESS
ltl enters { [] (waits -> <> !waits) }
#endif
