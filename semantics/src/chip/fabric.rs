//! Carries requests over the mesh to the caches and memory controllers, queues them there, and counts them.

use super::mesh::{CONTROLLER_TILES, crossing, travel};
use super::server::Server;
use super::{Cycles, LATENCY, Line, scatter};

/// The requests that caches have sent to each other. Replies are not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Requests {
    pub total: u64,
    /// Those that took a copy away.
    pub invalidations: u64,
    /// The most other cores that any one cache served.
    pub contention: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub coherence: Requests,
    /// The part of `coherence` that was for lines given to [`Chip::place`](super::Chip::place).
    pub channels: Requests,
    /// Lines read from memory or written to it.
    pub memory_requests: u64,
    pub messages: u64,
    /// What all requests together spent in queues.
    pub queued: Cycles,
}

/// Why requests are being sent: one core's access to one line.
#[derive(Clone, Copy)]
pub struct Errand {
    pub core: usize,
    pub line: Line,
    pub home: usize,
    pub is_for_channel: bool,
}

#[derive(Clone, Default)]
struct Tile {
    cache: Server,
    /// A bit for each core that the cache has served.
    clients: u64,
    channel_clients: u64,
}

pub struct Fabric {
    tiles: Vec<Tile>,
    controllers: [Server; CONTROLLER_TILES.len()],
    pub counts: Counts,
}

impl Requests {
    fn count(&mut self, clients: &mut u64, client: u64, is_invalidation: bool) {
        *clients |= client;
        self.total += 1;
        self.invalidations += u64::from(is_invalidation);
        self.contention = self.contention.max(clients.count_ones());
    }
}

// Each method takes the time at which something starts, and gives the time at which it is done.
impl Fabric {
    pub fn new(cores: usize) -> Fabric {
        Fabric { tiles: vec![Tile::default(); cores], controllers: Default::default(), counts: Counts::default() }
    }

    /// A core waits its turn at its own cache like any other.
    pub fn look_up(&mut self, cache: usize, now: Cycles) -> Cycles {
        let start = self.tiles[cache].cache.admit(now, LATENCY.second_level);
        self.counts.queued += start - now;
        start + LATENCY.second_level
    }

    /// Done when the home has served it.
    pub fn ask_home(&mut self, errand: Errand, now: Cycles) -> Cycles {
        let now = self.look_up(errand.core, now);
        if errand.core == errand.home { now } else { self.send(errand, errand.core, errand.home, false, now) }
    }

    /// The home passes a read on. Done when the owner has served it.
    pub fn ask_owner(&mut self, errand: Errand, owner: usize, now: Cycles) -> Cycles {
        self.send(errand, errand.home, owner, false, now)
    }

    /// Done when the home has the acknowledgement.
    pub fn invalidate(&mut self, errand: Errand, holder: usize, now: Cycles) -> Cycles {
        self.send(errand, errand.home, holder, true, now) + travel(holder, errand.home)
    }

    fn send(&mut self, errand: Errand, from: usize, to: usize, is_invalidation: bool, now: Cycles) -> Cycles {
        let (tile, client) = (&mut self.tiles[to], 1 << errand.core);
        self.counts.coherence.count(&mut tile.clients, client, is_invalidation);
        if errand.is_for_channel {
            self.counts.channels.count(&mut tile.channel_clients, client, is_invalidation);
        }
        self.look_up(to, now + travel(from, to))
    }

    /// Reads or writes a line. Done when the answer is back at the cache.
    pub fn use_memory(&mut self, cache: usize, line: Line, now: Cycles) -> Cycles {
        let controller = scatter(!line) % CONTROLLER_TILES.len();
        let way = crossing(cache, CONTROLLER_TILES[controller]);
        let start = self.controllers[controller].admit(now + way, LATENCY.memory_transfer);
        self.counts.memory_requests += 1;
        self.counts.queued += start - (now + way);
        start + LATENCY.memory + way
    }
}
