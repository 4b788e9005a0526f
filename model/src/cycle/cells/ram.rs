#[derive(Clone)]
pub(crate) struct Ram<T> {
    pub memory: Vec<T>,
    fetched: T,
    pub data: T,
}

impl<T: Clone + Default> Ram<T> {
    pub fn new(words: usize) -> Self {
        Self { memory: vec![T::default(); words], fetched: T::default(), data: T::default() }
    }

    pub fn clock(&mut self, write: Option<(usize, T)>, read: Option<usize>) {
        if let Some(address) = read {
            // A reader may run past the end, and never uses what it gets there.
            let word = self.memory.get(address).cloned().unwrap_or_default();
            self.data = std::mem::replace(&mut self.fetched, word);
        }
        if let Some((address, word)) = write {
            self.memory[address] = word;
        }
    }
}
