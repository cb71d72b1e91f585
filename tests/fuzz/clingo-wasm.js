#!/usr/bin/env node
// Serves npm's clingo-wasm to the fuzzer. One process takes many programs, because starting
// WebAssembly costs far more than solving one.
//
//     node clingo-wasm.js DIRECTORY_OF_THE_PACKAGE
//
// It speaks the protocol of Server in solvers.py. The package does not give clingo's exit status.
"use strict";

const path = require("path");
const readline = require("readline");

async function serve(directory) {
    let output = [];
    let errors = [];
    console.info = () => {}; // the package announces itself on standard output
    const run = await require(path.resolve(directory)).init({
        singleThreaded: true,
        print: (line) => output.push(line),
        printErr: (line) => errors.push(line),
    });
    for await (const line of readline.createInterface({ input: process.stdin })) {
        const request = JSON.parse(line);
        output = [];
        errors = [];
        run(request.program, "", request.options);
        const reply = { status: 0, output: output.join("\n"), errors: errors.join("\n") };
        console.log(JSON.stringify(reply));
    }
}

serve(process.argv[2]);
