#[derive(Clone)]
pub(crate) struct Gauge {
    limit: usize,
    count: usize,
}

impl Gauge {
    pub fn new(limit: usize) -> Self {
        Self { limit, count: 0 }
    }

    pub fn empty(&self) -> bool {
        self.count == 0
    }

    pub fn full(&self) -> bool {
        self.count == self.limit
    }

    pub fn clock(&mut self, up: bool, down: bool) {
        self.count = self.count + usize::from(up) - usize::from(down);
    }
}
