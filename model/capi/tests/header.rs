//! The header is what cbindgen makes of the source.

use std::{env, fs, path::Path};

#[test]
fn the_header_is_up_to_date() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(folder.join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new().with_config(config).with_src(folder.join("src/lib.rs")).generate().unwrap();
    let (mut fresh, path) = (Vec::new(), folder.join("include/chasegen.h"));
    bindings.write(&mut fresh);
    if env::var_os("RENEW_HEADER").is_some() {
        fs::write(&path, &fresh).unwrap();
    }
    assert!(fs::read(path).unwrap() == fresh, "include/chasegen.h is stale: run `make header`");
}
