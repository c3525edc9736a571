//! Zeroed pages, as each operating system gives them. A range is of bytes from their start, and lies within them.
#![allow(unsafe_code)]

pub use implementation::Pages;

#[cfg(unix)]
mod implementation {
    use std::ffi::c_void;
    use std::ops::Range;

    use rustix::mm::{MapFlags, MprotectFlags, ProtFlags, mmap_anonymous, mprotect, munmap};

    use crate::memory::Address;

    /// Unix needs no commit. A debug build insists on it as Windows does, so that the tests find one that is missing.
    const NEEDS_COMMIT: bool = cfg!(debug_assertions);

    pub struct Pages {
        start: Address,
        bytes: usize,
    }

    impl Pages {
        pub fn reserve(bytes: usize) -> Option<Pages> {
            let access = if NEEDS_COMMIT { ProtFlags::empty() } else { ProtFlags::READ | ProtFlags::WRITE };
            let flags = MapFlags::PRIVATE;
            #[cfg(target_os = "linux")]
            let flags = flags | MapFlags::NORESERVE;
            // SAFETY: the system chooses the address, so nothing is replaced.
            let start = unsafe { mmap_anonymous(std::ptr::null_mut(), bytes, access, flags) }.ok()?;
            Some(Pages { start: Address::of_pointer(start), bytes })
        }

        pub fn start(&self) -> Address {
            self.start
        }

        fn at(&self, offset: usize) -> *mut c_void {
            self.start.pointer::<c_void>().wrapping_byte_add(offset)
        }

        pub fn commit(&self, range: Range<usize>) -> bool {
            !NEEDS_COMMIT || {
                let first = range.start - range.start % rustix::param::page_size();
                // SAFETY: the pages are ours, and only gain permissions.
                unsafe { mprotect(self.at(first), range.end - first, MprotectFlags::READ | MprotectFlags::WRITE) }
                    .is_ok()
            }
        }

        pub fn release(&self, range: Range<usize>) {
            #[cfg(target_os = "linux")]
            let advice = rustix::mm::Advice::LinuxDontNeed;
            #[cfg(not(target_os = "linux"))]
            let advice = rustix::mm::Advice::DontNeed;
            // SAFETY: nothing refers to these words, so nothing sees them become zero.
            let _ = unsafe { rustix::mm::madvise(self.at(range.start), range.len(), advice) };
        }

        #[cfg(target_os = "linux")]
        pub fn prefer_huge(&self, range: Range<usize>) {
            // SAFETY: the pages are ours, and this advice changes no contents.
            let _ =
                unsafe { rustix::mm::madvise(self.at(range.start), range.len(), rustix::mm::Advice::LinuxHugepage) };
        }
    }

    impl Drop for Pages {
        fn drop(&mut self) {
            // SAFETY: this is the mapping that `reserve` made, and no address outlives its region.
            let _ = unsafe { munmap(self.at(0), self.bytes) };
        }
    }
}

#[cfg(windows)]
mod implementation {
    use std::ffi::c_void;
    use std::ops::Range;

    use windows_sys::Win32::System::Memory::{
        MEM_COMMIT, MEM_RELEASE, MEM_RESERVE, MEM_RESET, PAGE_NOACCESS, PAGE_READWRITE, VirtualAlloc, VirtualFree,
    };

    use crate::memory::Address;

    pub struct Pages(Address);

    impl Pages {
        pub fn reserve(bytes: usize) -> Option<Pages> {
            // SAFETY: the system chooses the address, so nothing is replaced.
            let start = unsafe { VirtualAlloc(std::ptr::null(), bytes, MEM_RESERVE, PAGE_NOACCESS) };
            (!start.is_null()).then(|| Pages(Address::of_pointer(start)))
        }

        pub fn start(&self) -> Address {
            self.0
        }

        fn at(&self, offset: usize) -> *mut c_void {
            self.0.pointer::<c_void>().wrapping_byte_add(offset)
        }

        pub fn commit(&self, range: Range<usize>) -> bool {
            // SAFETY: the pages are ours, and one that is committed already keeps its contents.
            !unsafe { VirtualAlloc(self.at(range.start), range.len(), MEM_COMMIT, PAGE_READWRITE) }.is_null()
        }

        pub fn release(&self, range: Range<usize>) {
            // SAFETY: nothing refers to these words, so nothing sees them change.
            unsafe { VirtualAlloc(self.at(range.start), range.len(), MEM_RESET, PAGE_READWRITE) };
        }
    }

    impl Drop for Pages {
        fn drop(&mut self) {
            // SAFETY: this is the reservation that `reserve` made, and no address outlives its region.
            unsafe { VirtualFree(self.at(0), 0, MEM_RELEASE) };
        }
    }
}

/// With no virtual memory, pages come from Rust's allocator, whole and at once.
#[cfg(not(any(unix, windows)))]
mod implementation {
    use std::alloc::{Layout, alloc_zeroed, dealloc};
    use std::ops::Range;

    use crate::memory::Address;

    pub struct Pages {
        start: Address,
        layout: Layout,
    }

    impl Pages {
        pub fn reserve(bytes: usize) -> Option<Pages> {
            let layout = Layout::from_size_align(bytes.max(1), size_of::<u64>()).ok()?;
            // SAFETY: the size is not zero.
            let start = unsafe { alloc_zeroed(layout) };
            (!start.is_null()).then(|| Pages { start: Address::of_pointer(start), layout })
        }

        pub fn start(&self) -> Address {
            self.start
        }

        pub fn commit(&self, _range: Range<usize>) -> bool {
            true
        }

        pub fn release(&self, _range: Range<usize>) {}
    }

    impl Drop for Pages {
        fn drop(&mut self) {
            // SAFETY: this is the allocation that `reserve` made, and no address outlives its region.
            unsafe { dealloc(self.start.pointer(), self.layout) };
        }
    }
}
