//! Joining the shards of a run.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::Record;

struct Joined {
    record: Record,
    /// Where each shard was read.
    sources: BTreeMap<u32, String>,
}

/// Sums records point by point.
#[derive(Default)]
pub struct Merger {
    points: Vec<Joined>,
    /// Whether the records are from releases whose searches take different times.
    pub mixes_timings: bool,
}

/// All that records must agree on, by name.
fn identity(record: &Record) -> BTreeMap<String, Value> {
    let run = json!({ "channel": record.point.key(), "the number of shards": record.shard_count });
    let objects = [json!(record.setup), json!(record.setup.parameters), run];
    let entries = objects
        .iter()
        .filter_map(Value::as_object)
        .flatten()
        .filter(|(key, value)| !value.is_object() && *key != "timing");
    entries.map(|(key, value)| (key.replace('_', "-"), value.clone())).collect()
}

impl Merger {
    /// Adds a record that was read at `source`, unless it is of another run or is here already.
    pub fn add(&mut self, record: Record, source: &str) -> Result<(), String> {
        if let Some(first) = self.points.first() {
            self.mixes_timings |= record.setup.timing != first.record.setup.timing;
            let (ours, theirs) = (identity(&record), identity(&first.record));
            // A parameter that is not set may have no key.
            let values = |key: &String| [&ours, &theirs].map(|run| run.get(key).unwrap_or(&Value::Null));
            if let Some(key) = ours.keys().chain(theirs.keys()).find(|key| values(key)[0] != values(key)[1]) {
                let [here, there] = values(key);
                let other = first.sources.values().next().expect("a record has a shard");
                return Err(format!(
                    "mixed parameters: {key} is {here} here, but {there} in {other}\n  \
                     help: the shards of a run differ only in the I of --shard I/N"
                ));
            }
        }
        let index = self.points.iter().position(|joined| joined.record.point == record.point).unwrap_or_else(|| {
            let record = Record { tally: Default::default(), interrupted: false, ..record.clone() };
            self.points.push(Joined { record, sources: BTreeMap::new() });
            self.points.len() - 1
        });
        let joined = &mut self.points[index];
        for &number in &record.shards {
            if let Some(other) = joined.sources.insert(number, source.to_owned()) {
                return Err(format!(
                    "shard {number}/{} at {} is doubled: it is also in {other}\n  \
                     help: leave one out; the same frames would count twice",
                    record.shard_count, record.point
                ));
            }
        }
        joined.record.tally.add(&record.tally);
        joined.record.interrupted |= record.interrupted;
        Ok(())
    }

    /// One record for each point, in the order first seen.
    pub fn finish(self) -> Vec<Record> {
        let finish = |Joined { record, sources }| Record { shards: sources.into_keys().collect(), ..record };
        self.points.into_iter().map(finish).collect()
    }
}
