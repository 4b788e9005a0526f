//! From parameters to the files of a folder.

use chasegen_model::{Params, predict::Outlook};

use crate::{
    context::Context,
    cores::{self, Kind},
    datasheet,
    file::{CONFIG_FILE, File},
    formal::{self, Proof},
    modules::Modules,
    render::render,
    testbench::Bench,
};

fn core_of(params: &Params) -> (Context, Box<dyn Kind>) {
    let kind = cores::of(params);
    (Context::new(params, kind.timing()), kind)
}

fn modules(context: &Context, kind: &dyn Kind) -> Vec<File> {
    let mut modules = Modules::new(context);
    kind.add_modules(&mut modules);
    modules.files
}

fn proofs_of(context: &Context, kind: &dyn Kind) -> Vec<Proof> {
    if context.several() { Proof::of_several_codes(context) } else { kind.proofs(context) }
}

/// The synthesisable files alone, each after the modules that it instantiates.
pub fn rtl(params: &Params) -> Vec<File> {
    let (context, kind) = core_of(params);
    modules(&context, &*kind)
}

/// The proofs that a folder holds, and the files that they need beside rtl/.
#[doc(hidden)]
pub fn proofs(params: &Params) -> (Vec<Proof>, Vec<File>) {
    let (context, kind) = core_of(params);
    let proofs = proofs_of(&context, &*kind);
    let files = formal::files(&context, &proofs);
    (proofs, files)
}

/// Every file of the folder for these parameters. The same parameters give the same bytes.
pub fn generate(params: &Params) -> Vec<File> {
    generate_with(params, &Outlook::usual(params))
}

/// [`generate`], where the core's usual outlook is at hand.
#[doc(hidden)]
pub fn generate_with(params: &Params, outlook: &Outlook) -> Vec<File> {
    let (context, kind) = &core_of(params);
    let mut files = modules(context, &**kind);
    let modules: &[String] = &files.iter().map(|file| file.path.clone()).collect::<Vec<_>>();
    files.push(File { path: "files.f".to_owned(), text: modules.join("\n") + "\n" });
    let bench = &Bench::new(context, &**kind);
    files.extend(bench.files(context));
    files.extend(formal::files(context, &proofs_of(context, &**kind)));
    files.push(datasheet::file(context, &**kind, outlook, bench, &files));
    let core = render!(context, "fusesoc.core", bench: Bench, modules: [String]);
    files.push(File { path: format!("{}.core", context.name), text: core + "\n" });
    files.push(config(params));
    files
}

/// The folder's parameter file. `origin` knows an earlier version's by these bytes, so they must not change.
pub(crate) fn config(params: &Params) -> File {
    let (n, k) = (params.code().n(), params.code().k());
    let codes = match params.codes().len() {
        0 | 1 => format!("The ({n},{k}) code"),
        count => format!("{count} codes"),
    };
    let title = format!("# {codes}. `chasegen generate --config` on this file makes the folder again.\n");
    File { path: CONFIG_FILE.to_owned(), text: title + &params.to_toml() }
}
