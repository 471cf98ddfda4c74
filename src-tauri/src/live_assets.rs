//! Debug builds serve the UI from disk, under the same CSP, so that changing it needs no Rust build.

use std::{borrow::Cow, path::PathBuf};

use tauri::{
    Assets, Context, Wry,
    utils::assets::{AssetKey, AssetsIter, CspHash},
};

struct OnDisk(PathBuf);

/// `OKIENKO_UI` names another build of the UI than the checkout's own.
pub(crate) fn prefer(context: &mut Context) {
    let folder = std::env::var_os("OKIENKO_UI").map_or_else(
        || concat!(env!("CARGO_MANIFEST_DIR"), "/../ui/dist").into(),
        PathBuf::from,
    );

    if folder.join("index.html").exists() {
        context.set_assets(Box::new(OnDisk(folder)));
    }
}

impl Assets<Wry> for OnDisk {
    fn get(&self, key: &AssetKey) -> Option<Cow<'_, [u8]>> {
        let name = key.as_ref().trim_start_matches('/');
        if name.contains("..") {
            return None;
        }

        std::fs::read(self.0.join(name)).ok().map(Cow::Owned)
    }

    fn iter(&self) -> Box<AssetsIter<'_>> {
        Box::new(std::iter::empty())
    }

    fn csp_hashes(&self, _: &AssetKey) -> Box<dyn Iterator<Item = CspHash<'_>> + '_> {
        Box::new(std::iter::empty())
    }
}
