/// The last stage is the head.
pub(crate) struct Queue<T>(Vec<Option<T>>);

impl<T> Queue<T> {
    pub fn new(stages: usize) -> Self {
        Self((0..stages).map(|_| None).collect())
    }

    pub fn ready(&self) -> bool {
        self.0.iter().any(Option::is_none)
    }

    pub fn head(&self) -> Option<&T> {
        self.0.last()?.as_ref()
    }

    pub fn clock(&mut self, push: Option<T>, pop: bool) {
        if let Some(gap) = self.0.iter().rposition(Option::is_none) {
            self.0[..=gap].rotate_right(1);
            self.0[0] = push;
        }
        if let Some(head) = self.0.last_mut().filter(|_| pop) {
            *head = None;
        }
    }
}
