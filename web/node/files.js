// Gives the program the user's files and the process's streams. Emscripten's own way to Node's files resolves
// paths as POSIX does, and has no folder in memory beside them.
/** @import { Runtime, Stream } from "barline-program" */
import fs from "node:fs";
import { basename, resolve, sep } from "node:path";
import { isatty } from "node:tty";
import { memoryFolder } from "../portable/program.js";

/** @type {Record<string, number | undefined>} The program's errno, which is WASI's. */
const errnos = {
  ...{ EACCES: 2, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINVAL: 28, EIO: 29, EISDIR: 31, ELOOP: 32 },
  ...{ EMFILE: 33, ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOTDIR: 54, ENOTEMPTY: 55, EPERM: 63, EPIPE: 64 },
  ...{ EROFS: 69, ESPIPE: 70, EXDEV: 75, EILSEQ: 25 },
};
/** The program's flags, which are musl's. */
const openFlags = { O_WRONLY: 0o1, O_RDWR: 0o2, O_CREAT: 0o100, O_EXCL: 0o200, O_TRUNC: 0o1000, O_APPEND: 0o2000 };
const folderFlag = 0o200000;
const workingFolder = -100;
/** Below this, a descriptor is one that the process was started with. */
const firstOwnFd = 256;
const onWindows = process.platform === "win32";

/** @type {(code: string) => never} */
const fail = (code) => {
  throw Object.assign(new Error(code), { code });
};
const codeOf = (/** @type {unknown} */ error) => /** @type {NodeJS.ErrnoException} */ (error).code ?? "";

const pause = (/** @type {number} */ milliseconds) =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/**
 * On Windows, a virus scanner or the search index holds a new file for a moment.
 * @param {() => void} attempt On a file that Barline has the permission to change.
 */
function onceReleased(attempt) {
  const longestPause = 1024; // and so two seconds in all
  for (let milliseconds = 1; ; milliseconds *= 2) {
    try {
      return attempt();
    } catch (error) {
      if (!onWindows || !["EPERM", "EACCES", "EBUSY"].includes(codeOf(error))) throw error;
      if (milliseconds > longestPause) fail("EBUSY");
      pause(milliseconds);
    }
  }
}

/**
 * Node gives U+FFFD for each byte of a name that is not UTF-8, and would then use another file.
 * @param {string} path
 */
function requireDecoded(path) {
  const upToLast = /^.*\uFFFD[^/]*/s.exec(path)?.[0];
  if (upToLast && !fs.existsSync(upToLast)) fail("EILSEQ");
}

/**
 * A pipe that another process has made non-blocking is waited for.
 * @param {() => number} transfer
 */
function patiently(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause(2);
    }
  }
}

/** @type {Map<string, number>} */
const identities = new Map();

/**
 * @param {string} path
 * @param {typeof fs.statSync} stat
 */
function status(path, stat) {
  const fd = path === "/dev/stdout" ? "1" : /^\/dev\/fd\/(\d+)$/.exec(path)?.[1];
  const found = fd ? fs.fstatSync(Number(fd), { bigint: true }) : stat(path, { bigint: true });
  // The program has too few bits for Windows' numbers, and some network drives give none.
  const identity = found.ino === 0n ? resolve(path).toLowerCase() : `${found.dev}:${found.ino}`;
  if (!identities.has(identity)) identities.set(identity, identities.size + 1);
  const { atime, mtime, ctime } = found;
  return {
    dev: -1,
    ino: identities.get(identity),
    mode: Number(found.mode),
    size: Number(found.size),
    atime,
    mtime,
    ctime,
  };
}

/**
 * @param {Runtime} runtime
 * @param {() => void} onCall
 * @param {(fd: number, bytes: Uint8Array) => void} [show] Writes to a terminal, which on Windows takes no plain bytes.
 *   Without it, the program says nothing at all.
 */
export function useHostFiles({ FS, SYSCALLS }, onCall, show) {
  /** @type {<A extends never[]>(call: (...parts: A) => unknown) => (...parts: A) => unknown} */
  const guarded =
    (call) =>
    (...parts) => {
      onCall();
      try {
        return call(...parts);
      } catch (error) {
        throw codeOf(error) ? new FS.ErrnoError(errnos[codeOf(error)] ?? Number(errnos.EIO)) : error;
      }
    };
  const allGuarded = (/** @type {Record<string, (...parts: never[]) => unknown>} */ calls) =>
    Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, guarded(call)]));

  /**
   * @param {string} path
   * @param {number | undefined} fd None for a folder.
   * @param {boolean} seekable
   */
  function streamOf(path, fd, seekable) {
    const tty = fd !== undefined && fd <= 2 && isatty(fd);
    const file = () => fd ?? fail("EISDIR");
    /** @typedef {(stream: Stream, heap: Int8Array, start: number, size: number, position: number) => number} Transfer */
    const stream_ops = allGuarded({
      /** @type {Transfer} */
      read: (_, heap, start, size, position) =>
        patiently(() => fs.readSync(file(), part(heap, start, size), 0, size, seekable ? position : null)),
      /** @type {Transfer} */
      write(_, heap, start, size, position) {
        if (!show && file() <= 2) return size;
        if (tty) return (show?.(file(), part(heap, start, size).slice()), size);
        return (
          size && patiently(() => fs.writeSync(file(), part(heap, start, size), 0, size, seekable ? position : null))
        );
      },
      /** @type {(stream: Stream, offset: number, whence: number) => number} */
      llseek: (stream, offset, whence) =>
        offset + (whence === 2 ? fs.fstatSync(file()).size : whence * stream.position),
      fsync: () => (fs.fsyncSync(file()), 0),
      close: () => fd !== undefined && fs.closeSync(fd),
    });
    return {
      path,
      node: { hostPath: path, hostFd: fd, mode: 0 },
      tty: tty && { ops: {} },
      seekable,
      position: 0,
      flags: openFlags.O_RDWR,
      stream_ops,
    };
  }

  /** @type {(heap: Int8Array, start: number, size: number) => Uint8Array} */
  const part = (heap, start, size) => new Uint8Array(heap.buffer, heap.byteOffset + start, size);

  /**
   * Each call takes a path first. One in the memory's folder stays with Emscripten.
   * @param {Record<string, (path: string, ...rest: never[]) => unknown>} calls
   */
  function divert(calls) {
    const table = /** @type {Record<string, (...parts: never[]) => unknown>} */ (/** @type {object} */ (FS));
    for (const [name, onHost] of Object.entries(calls)) {
      const inMemory = table[name];
      const checked = guarded((/** @type {never} */ path, /** @type {never[]} */ ...rest) => {
        requireDecoded(path);
        return onHost(path, ...rest);
      });
      table[name] = (path, ...rest) => {
        const ours = typeof path !== "string" || `${String(path)}/`.startsWith(`${memoryFolder}/`);
        return ours ? inMemory(path, ...rest) : checked(path, ...rest);
      };
    }
  }

  divert({
    open(path, /** @type {number} */ flags, /** @type {number} */ mode) {
      if (flags & folderFlag) {
        if (!fs.statSync(path).isDirectory()) fail("ENOTDIR");
        if (flags & openFlags.O_WRONLY) fail("EISDIR"); // a file without a name, which Node cannot link
        return FS.createStream(streamOf(path, undefined, true));
      }
      const named = Object.entries(openFlags).filter(([, bit]) => flags & bit);
      const fd = fs.openSync(
        path,
        named.reduce((all, [name]) => all | fs.constants[/** @type {"O_RDWR"} */ (name)], 0),
        mode,
      );
      return FS.createStream(streamOf(`/dev/fd/${fd}`, fd, fs.fstatSync(fd).isFile()));
    },
    stat: (path) => status(path, fs.statSync),
    lstat: (path) => status(path, fs.lstatSync),
    readlink: (path) => (onWindows ? fs.readlinkSync(path).replaceAll("\\", "/") : fs.readlinkSync(path)),
    readdir: (path) => fs.readdirSync(path),
    unlink: (path) => fs.unlinkSync(path),
    rmdir: (path) => fs.rmdirSync(path),
    rename(path, /** @type {string} */ name) {
      // A colon would hide the bytes in a stream of another file.
      if (onWindows && /[<>:"|?*]/.test(basename(name))) fail("EINVAL");
      requireDecoded(name);
      onceReleased(() => fs.renameSync(path, name));
    },
    mkdir: (path) => fs.mkdirSync(path),
    access(path, /** @type {number} */ mode) {
      fs.accessSync(path, mode);
      // A PDF viewer keeps its file from being replaced, and only opening it shows that.
      if (onWindows && mode & fs.constants.W_OK && fs.statSync(path).isFile())
        onceReleased(() => fs.closeSync(fs.openSync(path, "r+")));
    },
  });

  const { lookupNode, chmod } = FS;
  FS.streams.length = 0;
  Object.assign(FS, {
    // Only for comparing its names. Paths go to Node as they were given.
    cwd: () => `/${process.cwd().split(sep).filter(Boolean).join("/")}`,
    nextfd() {
      let fd = firstOwnFd;
      while (FS.streams[fd]) fd++;
      return fd;
    },
    getStream: (/** @type {number} */ fd) =>
      fd >= 0 && fd < firstOwnFd
        ? (FS.streams[fd] ??= { ...streamOf(`/dev/fd/${fd}`, fd, false), fd })
        : FS.streams[fd],
    /** @type {typeof lookupNode} */
    lookupNode(parent, name) {
      if (!parent.hostPath) return lookupNode(parent, name);
      try {
        return { id: 1, mode: FS.lstat(`${parent.hostPath}/${name}`).mode };
      } catch {
        // A folder is being listed. One entry that has just gone, or is barred, must not hide the others.
        return { id: 1, mode: fs.constants.S_IFREG };
      }
    },
    chmod: guarded((/** @type {string & { hostFd?: number }} */ node, /** @type {number} */ mode) =>
      node.hostFd === undefined ? chmod(node, mode) : fs.fchmodSync(node.hostFd, mode),
    ),
  });
  Object.assign(SYSCALLS, {
    calculateAt: (/** @type {number} */ folder, /** @type {string} */ path) =>
      folder === workingFolder ? path : `${FS.getStream(folder)?.path.replace(/\/$/, "")}/${path}`,
  });
}
