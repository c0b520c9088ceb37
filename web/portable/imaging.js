/** The commands and tasks that need Ghostscript and the scanner, which a host loads ahead for them. */
export const needsImaging = (/** @type {string} */ name) => ["place", "verify", "mend", "picture"].includes(name);
