/** What the pages share: their pictures, their scripts and style, and how they are written. */
@NullMarked
package org.ktcs.report.page;

import org.jspecify.annotations.NullMarked;
