//! `chasegen merge`

use std::{
    collections::BTreeMap,
    io::BufReader,
    path::{Path, PathBuf},
};

use chasegen_sim::rates::{Merger, Record};
use serde_json::{Deserializer, Value};

use super::report::CurveArgs;
use crate::{
    failure::{Failure, Result},
    input::{Source, decoded},
    messages::warn,
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  chasegen merge shard-*.json --plot waterfall.svg")]
pub struct Args {
    /// What `simulate --json` or `merge --json` wrote
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    curve: CurveArgs,
}

fn read(path: &Path, merger: &mut Merger) -> Result {
    let (name, source) = Source::open(Some(path))?;
    let name = Path::new(&name);
    let source = BufReader::new(decoded(source.stream()).map_err(|error| Failure::file(name, error))?);
    let mut count = 0;
    for object in Deserializer::from_reader(source).into_iter::<Value>() {
        let object = object.map_err(|error| {
            let help =
                if error.is_eof() { "the file is cut; remove its last line" } else { "shards need `simulate --json`" };
            Failure::file(name, format!("{error}\n  help: {help}"))
        })?;
        // `jq --slurp` and its like gather the lines in an array.
        for object in if let Value::Array(objects) = object { objects } else { vec![object] } {
            count += 1;
            let added = Record::from_json(object).and_then(|record| merger.add(record, &name.to_string_lossy()));
            added.map_err(|error| Failure::file(name, format!("result {count}: {error}")))?;
        }
    }
    if count == 0 {
        say!("warning: {} is empty", name.display());
    }
    Ok(())
}

/// The shards that a record lacks, with runs of them shortened: `2/9, 4/9 to 8/9`.
fn missing_shards(record: &Record) -> String {
    let count = record.shard_count;
    let missing: Vec<u32> = (1..=count).filter(|number| record.shards.binary_search(number).is_err()).collect();
    let name = |run: &[u32]| match run {
        [first, _, _, .., last] => vec![format!("{first}/{count} to {last}/{count}")],
        _ => run.iter().map(|number| format!("{number}/{count}")).collect(),
    };
    missing.chunk_by(|a, b| a + 1 == *b).flat_map(name).collect::<Vec<_>>().join(", ")
}

pub fn run(args: Args) -> Result {
    let mut merger = Merger::default();
    args.files.iter().try_for_each(|path| read(path, &mut merger))?;
    if merger.mixes_timings {
        warn(
            "the shards are from releases whose searches take different times, so the rates are those of neither",
            "run them all with the version that generates your core",
        );
    }
    let records = merger.finish();
    let Some(Record { setup, .. }) = records.first() else {
        return Err(Failure::usage("there is no result to merge", "give the files that `simulate --json` wrote"));
    };
    let params = setup.parameters.resolve()?;
    let mut curve = args.curve.open(&params, setup.amplitude)?;
    let mut warnings = BTreeMap::<String, Vec<String>>::new();
    for record in &records {
        curve.add_record(record)?;
        let missing = Some(missing_shards(record)).filter(|names| !names.is_empty());
        let interrupted = record.interrupted.then(|| "a shard was interrupted".to_owned());
        for warning in missing.map(|names| format!("missing shards: {names}")).into_iter().chain(interrupted) {
            warnings.entry(warning).or_default().push(record.point.to_string());
        }
    }
    curve.finish()?;
    for (warning, points) in warnings {
        say!("warning: {warning} (at {}); the rates stand, on fewer frames", points.join(", "));
    }
    Ok(())
}
