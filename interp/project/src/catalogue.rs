//! Answers the compiler's questions about projects and packages, and reads each description when it is first needed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use heddle_compile::{Files, Packages, Settings, package_of};
use heddle_syntax::{BUNDLED_PACKAGES, Extensions, GHC_PACKAGES, version_macro};

use crate::description::{Component, Dependency};
use crate::overlay::{Overlay, lock};
use crate::package::Package;
use crate::shelf::Shelf;
use crate::{generated, workspace};

pub struct Catalogue(Mutex<Known>);

struct Known {
    files: Arc<Overlay>,
    package_folders: Vec<PathBuf>,
    shelf: Option<Shelf>,
    /// The package in each folder that has been looked at.
    folders: BTreeMap<PathBuf, Option<Arc<Package>>>,
    homes: BTreeMap<PathBuf, Option<Home>>,
    problems: Vec<String>,
    /// How many of the problems have been told.
    told: usize,
}

/// Where a file belongs.
#[derive(Clone)]
struct Home {
    package: Arc<Package>,
    /// `None` for a file in none of the package's source folders.
    component: Option<usize>,
    /// Whether the package is someone else's, which the program only uses.
    is_dependency: bool,
}

impl Home {
    fn component(&self) -> Option<&Component> {
        self.package.description.components.get(self.component?)
    }

    fn dependencies(&self) -> &[Dependency] {
        self.component().map_or(&[], |component| &component.dependencies)
    }
}

impl Catalogue {
    pub fn new(files: Arc<Overlay>, package_folders: Vec<PathBuf>) -> Catalogue {
        let (shelf, folders, homes, problems, told) = Default::default();
        Catalogue(Mutex::new(Known { files, package_folders, shelf, folders, homes, problems, told }))
    }
}

impl Packages for Catalogue {
    fn settings(&self, file: &Path) -> Settings {
        lock(&self.0).settings(file)
    }

    fn in_project(&self, module: &str, importer: &Path) -> Option<PathBuf> {
        lock(&self.0).in_project(module, importer)
    }

    fn in_dependencies(&self, module: &str, importer: &Path) -> Option<PathBuf> {
        lock(&self.0).in_dependencies(module, importer)
    }

    fn is_at_hand(&self, package: &str) -> bool {
        lock(&self.0).shelf(None).0.names().iter().any(|name| name == package)
    }

    fn missing(&self, importer: &Path) -> Vec<String> {
        let known = &mut *lock(&self.0);
        let Some(home) = known.home(importer) else { return Vec::new() };
        let at_hand = known.shelf(Some(&home)).0.names();
        let needed = home.dependencies().iter().map(|dependency| dependency.package.clone());
        let is_missing = |name: &String| !is_built_in(name) && *name != home.package.description.name;
        let mut missing: Vec<String> = needed.filter(|name| is_missing(name) && !at_hand.contains(name)).collect();
        missing.sort();
        missing.dedup();
        missing
    }

    fn take_problems(&self) -> Vec<String> {
        let Known { problems, told, .. } = &mut *lock(&self.0);
        let is_new = |&place: &usize| !problems[..place].contains(&problems[place]);
        let untold = std::mem::replace(told, problems.len())..problems.len();
        untold.filter(is_new).map(|place| problems[place].clone()).collect()
    }
}

fn is_built_in(package: &str) -> bool {
    BUNDLED_PACKAGES.iter().chain(&GHC_PACKAGES).any(|&(name, _)| name == package)
}

impl Known {
    fn home(&mut self, file: &Path) -> Option<Home> {
        if let Some(home) = self.homes.get(file) {
            return home.clone();
        }
        let files = self.files.clone();
        let package = workspace::ancestors(&*files, file.parent()?).find_map(|folder| self.package_in(folder));
        let home = package.map(|package| Home {
            component: package.component_of(&*files, file),
            package,
            is_dependency: false,
        });
        self.homes.insert(file.to_owned(), home.clone());
        home
    }

    fn package_in(&mut self, folder: PathBuf) -> Option<Arc<Package>> {
        let read = |folder: &PathBuf| {
            Package::in_folder(&*self.files, folder)?.map_err(|problem| self.problems.push(problem)).ok().map(Arc::new)
        };
        self.folders.entry(folder).or_insert_with_key(read).clone()
    }

    /// The first file to ask is the program's, so the packages that are built together with it come first.
    fn shelf(&mut self, home: Option<&Home>) -> (&mut Shelf, &Overlay, &mut Vec<String>) {
        let Known { shelf, files, package_folders, problems, .. } = self;
        let shelf = shelf.get_or_insert_with(|| {
            let members = home.map_or(Ok(Vec::new()), |home| workspace::members(&**files, &home.package.folder));
            let mut shelf = Shelf::default();
            for path in members.map_err(|problem| problems.push(problem)).iter().flatten().chain(&*package_folders) {
                if files.kind(path).is_none() {
                    problems.push(format!("there is no folder of packages at {}", path.display()));
                }
                shelf.add(files, path, problems);
            }
            shelf
        });
        (shelf, files, problems)
    }

    fn settings(&mut self, file: &Path) -> Settings {
        let home = self.home(file);
        let mut settings = Settings { flags: self.version_flags(home.as_ref()), ..Settings::default() };
        let Some((home, component)) = home.as_ref().and_then(|home| Some((home, home.component()?))) else {
            return settings;
        };
        let extensions = component.language.iter().chain(&component.extensions).map(|name| format!("-X{name}"));
        for flag in extensions.chain(component.flags.iter().cloned()) {
            if let Some(name) = flag.strip_prefix("-X").filter(|name| Extensions::default().set(name).is_err()) {
                let file = home.package.file.display();
                self.problems.push(format!("{file} asks for the extension `{name}`, which heddle does not know"));
            } else if let Some(folder) = flag.strip_prefix("-I") {
                settings.include_folders.push(home.package.path(folder));
            } else {
                settings.flags.push(flag);
            }
        }
        if home.is_dependency {
            settings.flags.push("-XHeddlePackage".into());
        }
        // cabal runs the preprocessor from the package's folder.
        let folders = component.include_folders.iter().chain(&component.source_folders).map(String::as_str);
        settings.include_folders.extend(folders.chain([""]).map(|folder| home.package.path(folder)));
        settings
    }

    /// A component has macros for its dependencies, and any other file for every package at hand.
    fn version_flags(&mut self, home: Option<&Home>) -> Vec<String> {
        let (shelf, ..) = self.shelf(home);
        let wanted = match home.and_then(Home::component) {
            Some(component) => component.dependencies.clone(),
            None => shelf.names().into_iter().map(|package| Dependency { package, range: String::new() }).collect(),
        };
        let found = wanted
            .iter()
            .filter(|it| !is_built_in(&it.package))
            .filter_map(|Dependency { package, range }| Some((version_macro(package), shelf.version(package, range)?)));
        let own = home.map(|home| &home.package.description).into_iter().flat_map(|own| {
            [version_macro(&own.name), "CURRENT_PACKAGE_VERSION".into()].map(|name| (name, own.version.clone()))
        });
        found.chain(own).map(|(name, version)| format!("-D{name}=\"{version}\"")).collect()
    }

    /// Looks in the importer's own component, and then in its package's libraries.
    fn in_project(&mut self, module: &str, importer: &Path) -> Option<PathBuf> {
        let Home { package, component: own, is_dependency } = self.home(importer)?;
        let components = &package.description.components;
        let libraries = (0..components.len()).filter(|&place| components[place].is_library);
        let mut places = own.into_iter().chain(libraries);
        if let Some(file) = places.find_map(|place| package.module_file(&*self.files, &components[place], module)) {
            let component = package.component_of(&*self.files, &file);
            self.homes.insert(file.clone(), Some(Home { package, component, is_dependency }));
            return Some(file);
        }
        let (file, text) = if module == generated::paths_name(&package) {
            (package.folder.join(format!("{module}.hs")), generated::paths_text(&*self.files, &package))
        } else if module == "Control.Monad.ST" && is_dependency {
            (PathBuf::from("<generated>/Control/Monad/ST.hs"), generated::GHCS_ST.to_owned())
        } else {
            return None;
        };
        self.files.generate(file.clone(), text);
        self.homes.insert(file.clone(), None);
        Some(file)
    }

    /// Tries the likeliest packages first, so that few archives are opened.
    fn in_dependencies(&mut self, module: &str, importer: &Path) -> Option<PathBuf> {
        let home = self.home(importer);
        let declared = home.as_ref().map_or(&[][..], Home::dependencies);
        let range = |name: &str| declared.iter().find(|it| it.package == name).map(|it| it.range.as_str());
        let (shelf, files, problems) = self.shelf(home.as_ref());
        let (mut names, lower) = (shelf.names(), module.to_lowercase());
        names.sort_by_cached_key(|name| {
            let is_alike = name.to_lowercase().split('-').any(|word| lower.contains(word));
            (range(name).is_none(), package_of(module) != Some(name), !is_alike)
        });
        let (file, home) = names.iter().find_map(|name| {
            let package = shelf.package(files, name, range(name).unwrap_or_default(), problems)?;
            let mut exposing = package.description.components.iter().enumerate().filter(|(_, it)| it.exposes(module));
            let (place, file) =
                exposing.find_map(|(place, it)| Some((place, package.module_file(files, it, module)?)))?;
            Some((file, Home { package: package.clone(), component: Some(place), is_dependency: true }))
        })?;
        self.homes.insert(file.clone(), Some(home));
        Some(file)
    }
}
