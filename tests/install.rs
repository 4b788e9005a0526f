//! Both ways to install give a command that works away from the checkout.

use std::path::Path;

use crate::common::{Scratch, root, run, tool};

#[test]
#[ignore = "`make test-long` runs it"]
fn from_git_and_from_the_packaged_crates() {
    let scratch = Scratch::new();
    let cargo = |arguments: &str, folder: &str| {
        let mut command = tool(env!("CARGO"), arguments, &scratch.path().join(folder));
        // Both builds take their dependencies from that of the tests, and neither needs to be fast.
        let kept = Path::new(env!("CARGO_TARGET_TMPDIR"));
        command.env("CARGO_TARGET_DIR", kept.join("install")).env("CARGO_BUILD_BUILD_DIR", kept.parent().unwrap());
        let unoptimised =
            ["model", "sim"].map(|name| format!("--config=profile.dev.package.chasegen-{name}.opt-level=0"));
        run(command.args(unoptimised).env("CARGO_INCREMENTAL", "0"), b"").expect(0);
    };
    // A repository of the files as they stand, whether or not they are committed.
    let list = run(&mut tool("git", "ls-files -z --cached --others --exclude-standard", &root()), b"").expect(0).stdout;
    for name in list.split_terminator('\0').filter(|name| root().join(name).is_file()) {
        let copy = scratch.path().join("source").join(name);
        std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
        std::fs::copy(root().join(name), copy).unwrap();
    }
    scratch
        .shell("cd source && git init -q && git add -A && git -c user.name=test -c user.email=test commit -qm all")
        .expect(0);

    let url = scratch.path().join("source").display().to_string().replace(' ', "%20");
    cargo(&format!("install --locked --debug --root git --git file://{url} chasegen"), ".");

    cargo("package --workspace --locked --no-verify --target-dir ../packed", "source");
    scratch.shell("mkdir crates && for crate in packed/package/*.crate; do tar -xzf $crate -C crates; done").expect(0);
    let version = env!("CARGO_PKG_VERSION");
    let patch = |name| format!("--config 'patch.crates-io.chasegen-{name}.path=\"crates/chasegen-{name}-{version}\"' ");
    let patches: String = ["model", "hdlgen", "sim"].map(patch).concat();
    cargo(&format!("install --debug --root crate --path crates/chasegen-{version} {patches}"), ".");

    scratch.shell("rm -r source crates packed").expect(0);
    for way in ["git", "crate"] {
        let chasegen = format!("CHASEGEN_CACHE='a cache' {way}/bin/chasegen");
        let line = format!(
            "{chasegen} generate --n 15 --t 2 --out '{way} core' && {chasegen} verify '{way} core' --frames 30"
        );
        assert!(scratch.shell(&line).expect(0).stdout.contains(" 0 mismatches"));
    }
}
