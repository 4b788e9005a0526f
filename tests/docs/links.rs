//! Follows every link within the project, to its file and its heading. Links to other sites are not fetched.

use std::{
    fs,
    path::{Path, PathBuf},
};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::common::{Scratch, root};

/// The anchors that GitHub gives a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let (mut headings, mut inside) = (Vec::<String>::new(), false);
    for event in Parser::new(page) {
        match event {
            Event::Start(Tag::Heading { .. }) => {
                headings.push(String::new());
                inside = true;
            }
            Event::End(TagEnd::Heading(_)) => inside = false,
            Event::Text(text) | Event::Code(text) if inside => {
                let text = text.to_lowercase().replace(' ', "-");
                headings.last_mut().unwrap().extend(text.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c)));
            }
            _ => {}
        }
    }
    let anchor = |(index, heading): (usize, &String)| match headings[..index].iter().filter(|h| *h == heading).count() {
        0 => heading.clone(),
        earlier => format!("{heading}-{earlier}"),
    };
    headings.iter().enumerate().map(anchor).collect()
}

/// The page's links and images, but for those to other sites.
fn links(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    let targets = Parser::new_ext(&text, Options::ENABLE_TABLES).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url.into_string()),
        _ => None,
    });
    targets.filter(|target| !target.contains("://")).collect()
}

fn broken_links(page: &Path) -> Vec<String> {
    let leads_somewhere = |link: &str| {
        let (file, anchor) = link.split_once('#').map_or((link, None), |(file, anchor)| (file, Some(anchor)));
        let file = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
        let has = |anchor| fs::read_to_string(&file).is_ok_and(|text| anchors(&text).iter().any(|a| a == anchor));
        file.exists() && anchor.is_none_or(has)
    };
    links(page).into_iter().filter(|link| !leads_somewhere(link)).collect()
}

fn pages_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    let files = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|file| file.extension().is_some_and(|extension| extension == "md"))
}

#[test]
fn every_link_leads_somewhere() {
    let pages = [".", "docs", "rtl-out"].into_iter().flat_map(pages_in);
    let broken: Vec<_> = pages.map(|page| (broken_links(&page), page)).filter(|(links, _)| !links.is_empty()).collect();
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn a_missing_file_or_heading_is_noticed() {
    let scratch = Scratch::new();
    scratch.write("other.md", "# `search = first`\n\n## Twice\n\n## Twice\n\n```sh\n# comment\n```\n");
    let good = "# Top\n\n[a](#top) [b](other.md#search--first) [c](other.md#twice-1)\n\n";
    scratch.write("page.md", format!("{good}| [d](#gone) | ![e](gone.svg) |\n|---|---|\n\n[f](other.md#comment)\n"));
    assert_eq!(broken_links(&scratch.path().join("page.md")), ["#gone", "gone.svg", "other.md#comment"]);
}
