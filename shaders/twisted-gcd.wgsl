// The degree of gcd(f(x), f(zx)) over F_p, one workgroup for each job.
//
// A step removes the leading term of the longer polynomial, without division. Each dispatch does a bounded number of
// steps and leaves its state in the buffers, because drivers cut long invocations short.

struct Job {
  source: u32,
  length: u32,
  prime: u32,
  point: u32,
  // Where its two polynomials are in `work`.
  offset: u32,
}

struct Slice {
  first: u32,
  steps: u32,
}

@group(0) @binding(0) var<uniform> slice: Slice;
@group(0) @binding(1) var<storage, read> jobs: array<Job>;
@group(0) @binding(2) var<storage, read> sources: array<u32>;
@group(0) @binding(3) var<storage, read_write> work: array<u32>;
// For each job: the lengths of the two polynomials, and how many steps were done in full by all invocations together.
@group(0) @binding(4) var<storage, read_write> states: array<atomic<u32>>;

const THREADS = 32u;

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3<u32>, @builtin(local_invocation_index) thread: u32) {
  let job = jobs[group.x];
  let p = job.prime;
  let inverse = word_inverse(p);
  let state = 3u * group.x;
  var lengths = vec2(atomicLoad(&states[state]), atomicLoad(&states[state + 1u]));
  var whole = true;
  if (slice.first == 0u) {
    lengths = vec2(job.length);
    var stride = to_mont(job.point, p);
    var scale = to_mont(1u, p);
    for (var bit = 1u; bit < THREADS; bit *= 2u) {
      if ((thread & bit) != 0u) {
        scale = mont(scale, stride, p, inverse);
      }
      stride = mont(stride, stride, p, inverse);
    }
    var i = thread;
    for (; i < job.length; i += THREADS) {
      work[job.offset + i] = sources[job.source + i];
      work[job.offset + job.length + i] = mont(sources[job.source + i], scale, p, inverse);
      scale = mont(scale, stride, p, inverse);
    }
    whole = i >= job.length;
  }
  var done = 0u;
  for (var step = 0u; step < slice.steps; step++) {
    // A step writes below the two leading terms only, so one barrier is enough.
    storageBarrier();
    if (min(lengths.x, lengths.y) > 0u) {
      let second = lengths.y > lengths.x;
      let a = job.offset + select(0u, job.length, second);
      let b = job.offset + select(job.length, 0u, second);
      let top_a = max(lengths.x, lengths.y) - 1u;
      let top_b = min(lengths.x, lengths.y) - 1u;
      let lead_a = work[a + top_a];
      let lead_b = work[b + top_b];
      if (lead_a != 0u && lead_b != 0u) {
        let shift = top_a - top_b;
        var i = thread;
        for (; i < top_a; i += THREADS) {
          let below = select(0u, work[b + max(i, shift) - shift], i >= shift);
          work[a + i] = fold(mont(work[a + i], lead_b, p, inverse) + p - mont(below, lead_a, p, inverse), p);
        }
        whole = whole && i >= top_a;
      }
      lengths -= select(vec2(1u, 0u), vec2(0u, 1u), second != (lead_b == 0u));
    }
    done += u32(whole);
  }
  storageBarrier();
  atomicAdd(&states[state + 2u], done);
  if (thread == 0u) {
    atomicStore(&states[state], lengths.x);
    atomicStore(&states[state + 1u], lengths.y);
  }
}
