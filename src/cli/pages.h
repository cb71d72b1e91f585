/* Page faults can be a third of a run that takes some tens of megabytes. The command owns its
 * process, so unlike the library it may tell the allocator how to avoid them. */
#ifndef CLI_PAGES_H
#define CLI_PAGES_H

/* Asks for huge pages for the start of the heap, and for what is freed there to be kept. It does
 * nothing where the system has no such means, or where address space is scarce. */
void pages_prepare(void);

#endif
