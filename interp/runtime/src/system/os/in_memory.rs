//! An operating system that touches nothing: files in a map, and a clock that is only a number.
//!
//! It fails as Linux does, in the same words, so that a program prints the same on both.
#![allow(clippy::disallowed_types, reason = "handles promise atomicity")]

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::{Clock, File, FileKind, Metadata, OpenMode, OperatingSystem};

const ROOT: &str = "/";
/// A program that writes without end gets an error before it has taken all of the memory.
const MOST_FILE_BYTES: u64 = 256 << 20;

/// It starts with an empty root, which is the current directory, and no environment.
pub struct InMemory {
    tree: Mutex<Tree>,
    clock: Arc<dyn Clock>,
}

struct Tree {
    /// By absolute path. The directories above each are here too.
    nodes: BTreeMap<PathBuf, Node>,
    current: PathBuf,
}

#[derive(Clone)]
enum Node {
    Directory,
    /// Shared with the handles on it, which outlive its name.
    File(Arc<Mutex<Contents>>),
}

struct Contents {
    bytes: Vec<u8>,
    modified: Duration,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

fn fail<T>(kind: ErrorKind) -> io::Result<T> {
    let sentence = match kind {
        ErrorKind::NotFound => "No such file or directory",
        ErrorKind::AlreadyExists => "File exists",
        ErrorKind::NotADirectory => "Not a directory",
        ErrorKind::IsADirectory => "Is a directory",
        ErrorKind::DirectoryNotEmpty => "Directory not empty",
        ErrorKind::ResourceBusy => "Device or resource busy",
        ErrorKind::StorageFull => "No space left on device",
        _ => "Invalid argument",
    };
    Err(io::Error::new(kind, sentence))
}

impl Default for InMemory {
    fn default() -> Self {
        let tree = Tree { nodes: BTreeMap::from([(ROOT.into(), Node::Directory)]), current: ROOT.into() };
        InMemory { tree: Mutex::new(tree), clock: Arc::new(VirtualClock::default()) }
    }
}

impl InMemory {
    /// Adds a file, and the directories above it.
    pub fn with_file(self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> Self {
        let mut place = PathBuf::from(ROOT);
        let mut tree = lock(&self.tree);
        for component in path.as_ref().components() {
            tree.nodes.insert(place.clone(), Node::Directory);
            go(&mut place, component);
        }
        tree.nodes.insert(place, self.new_file(bytes.into()));
        drop(tree);
        self
    }

    /// Replaces the usual clock, on which a sleep takes no real time.
    pub fn with_clock(self, clock: impl Clock + 'static) -> Self {
        InMemory { clock: Arc::new(clock), ..self }
    }

    fn new_file(&self, bytes: Vec<u8>) -> Node {
        Node::File(Arc::new(Mutex::new(Contents { bytes, modified: self.clock.wall() })))
    }
}

fn go(place: &mut PathBuf, component: Component) {
    match component {
        Component::Prefix(_) | Component::RootDir => *place = ROOT.into(),
        Component::CurDir => {}
        Component::ParentDir => drop(place.pop()),
        Component::Normal(name) => place.push(name),
    }
}

impl Tree {
    /// The absolute path, and what is there. Only its last component may be missing.
    fn find(&self, path: &Path) -> io::Result<(PathBuf, Option<Node>)> {
        if path.as_os_str().is_empty() {
            return fail(ErrorKind::NotFound);
        }
        let mut place = if path.has_root() { ROOT.into() } else { self.current.clone() };
        for component in path.components() {
            match self.nodes.get(&place) {
                Some(Node::Directory) => go(&mut place, component),
                Some(Node::File(_)) => return fail(ErrorKind::NotADirectory),
                None => return fail(ErrorKind::NotFound),
            }
        }
        let node = self.nodes.get(&place).cloned();
        Ok((place, node))
    }

    fn existing(&self, path: &Path) -> io::Result<(PathBuf, Node)> {
        let (place, node) = self.find(path)?;
        node.map_or_else(|| fail(ErrorKind::NotFound), |node| Ok((place, node)))
    }

    fn directory(&self, path: &Path) -> io::Result<PathBuf> {
        match self.existing(path)? {
            (place, Node::Directory) => Ok(place),
            _ => fail(ErrorKind::NotADirectory),
        }
    }

    /// Everything below a directory, at any depth.
    fn within<'t>(&'t self, directory: &'t PathBuf) -> impl Iterator<Item = &'t PathBuf> {
        let from_it = self.nodes.range::<PathBuf, _>(directory..).map(|(place, _)| place);
        from_it.skip(1).take_while(move |place| place.starts_with(directory))
    }
}

impl OperatingSystem for InMemory {
    fn open(&self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn File>> {
        let mut tree = lock(&self.tree);
        let node = match tree.find(path)? {
            (_, Some(_)) if mode == OpenMode::CreateNew => return fail(ErrorKind::AlreadyExists),
            (_, Some(node)) => node,
            (_, None) if mode == OpenMode::Read => return fail(ErrorKind::NotFound),
            (place, None) => tree.nodes.entry(place).or_insert(self.new_file(Vec::new())).clone(),
        };
        let Node::File(contents) = node else { return fail(ErrorKind::IsADirectory) };
        Ok(Box::new(OpenFile { contents, position: 0, mode, clock: self.clock.clone() }))
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        Ok(match lock(&self.tree).existing(path)?.1 {
            Node::Directory => Metadata { kind: FileKind::Directory, size: 0, modified: Duration::ZERO },
            Node::File(contents) => lock(&contents).metadata(),
        })
    }

    fn is_symbolic_link(&self, _path: &Path) -> bool {
        false
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(lock(&self.tree).existing(path)?.0)
    }

    fn entries(&self, directory: &Path) -> io::Result<Vec<OsString>> {
        let tree = lock(&self.tree);
        let directory = tree.directory(directory)?;
        let children = tree.within(&directory).filter(|place| place.parent() == Some(&directory));
        Ok(children.filter_map(|place| place.file_name()).map(OsString::from).collect())
    }

    fn create_directory(&self, path: &Path) -> io::Result<()> {
        let mut tree = lock(&self.tree);
        let (place, None) = tree.find(path)? else { return fail(ErrorKind::AlreadyExists) };
        tree.nodes.insert(place, Node::Directory);
        Ok(())
    }

    fn remove_directory(&self, path: &Path) -> io::Result<()> {
        let mut tree = lock(&self.tree);
        let place = tree.directory(path)?;
        if place.parent().is_none() {
            return fail(ErrorKind::ResourceBusy);
        }
        if tree.within(&place).next().is_some() {
            return fail(ErrorKind::DirectoryNotEmpty);
        }
        tree.nodes.remove(&place);
        Ok(())
    }

    fn remove_file(&self, path: &Path) -> io::Result<()> {
        let mut tree = lock(&self.tree);
        let (place, Node::File(_)) = tree.existing(path)? else { return fail(ErrorKind::IsADirectory) };
        tree.nodes.remove(&place);
        Ok(())
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let mut tree = lock(&self.tree);
        let ((from, node), (to, replaced)) = (tree.existing(from)?, tree.find(to)?);
        match (node, replaced) {
            _ if from == to => return Ok(()),
            _ if to.starts_with(&from) => return fail(ErrorKind::InvalidInput),
            (Node::File(_), Some(Node::Directory)) => return fail(ErrorKind::IsADirectory),
            (Node::Directory, Some(Node::File(_))) => return fail(ErrorKind::NotADirectory),
            (_, Some(_)) if tree.within(&to).next().is_some() => return fail(ErrorKind::DirectoryNotEmpty),
            _ => {}
        }
        let moved: Vec<_> = tree.nodes.extract_if(.., |place, _| place.starts_with(&from)).collect();
        for (place, node) in moved {
            let below = place.components().skip(from.components().count());
            tree.nodes.insert(to.components().chain(below).collect(), node);
        }
        Ok(())
    }

    fn copy(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.write(to, &self.read(from)?)
    }

    fn change_directory(&self, path: &Path) -> io::Result<()> {
        let mut tree = lock(&self.tree);
        tree.current = tree.directory(path)?;
        Ok(())
    }

    fn environment(&self) -> Vec<(OsString, OsString)> {
        Vec::new()
    }

    fn clock(&self) -> &dyn Clock {
        &*self.clock
    }
}

impl Contents {
    fn metadata(&self) -> Metadata {
        Metadata { kind: FileKind::Regular, size: self.bytes.len() as u64, modified: self.modified }
    }
}

struct OpenFile {
    contents: Arc<Mutex<Contents>>,
    position: u64,
    mode: OpenMode,
    clock: Arc<dyn Clock>,
}

impl OpenFile {
    fn with_cursor<T>(&mut self, access: impl FnOnce(&mut Cursor<&mut Vec<u8>>) -> io::Result<T>) -> io::Result<T> {
        let mut contents = lock(&self.contents);
        let mut cursor = Cursor::new(&mut contents.bytes);
        cursor.set_position(self.position);
        let result = access(&mut cursor);
        self.position = cursor.position();
        result
    }

    /// Comes before a change that reaches so many bytes into the file.
    fn admit_change(&mut self, end: u64) -> io::Result<()> {
        if !self.mode.writes() {
            return fail(ErrorKind::InvalidInput);
        }
        if end > MOST_FILE_BYTES {
            return fail(ErrorKind::StorageFull);
        }
        lock(&self.contents).modified = self.clock.wall();
        Ok(())
    }
}

impl Read for OpenFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.with_cursor(|cursor| cursor.read(buffer))
    }
}

impl Write for OpenFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.mode == OpenMode::Append {
            self.seek(SeekFrom::End(0))?;
        }
        self.admit_change(self.position.saturating_add(bytes.len() as u64))?;
        self.with_cursor(|cursor| cursor.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for OpenFile {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        if matches!(target, SeekFrom::Start(position) if i64::try_from(position).is_err()) {
            return fail(ErrorKind::InvalidInput);
        }
        self.with_cursor(|cursor| cursor.seek(target)).or_else(|_| fail(ErrorKind::InvalidInput))
    }
}

impl File for OpenFile {
    fn metadata(&self) -> io::Result<Metadata> {
        Ok(lock(&self.contents).metadata())
    }

    fn set_size(&mut self, bytes: u64) -> io::Result<()> {
        self.admit_change(bytes)?;
        lock(&self.contents).bytes.resize(bytes as usize, 0);
        Ok(())
    }
}

/// Time that passes only when somebody sleeps or looks, so that a run repeats exactly and never waits.
#[derive(Default)]
struct VirtualClock(Mutex<Duration>);

/// What a look at the clock costs. Without it, a thread that spins would keep a sleeper from ever waking.
const GLANCE: Duration = Duration::from_micros(10);

impl Clock for VirtualClock {
    fn wall(&self) -> Duration {
        self.monotonic()
    }

    fn monotonic(&self) -> Duration {
        self.sleep(GLANCE);
        *lock(&self.0)
    }

    fn sleep(&self, duration: Duration) {
        let mut now = lock(&self.0);
        *now = now.saturating_add(duration);
    }
}
