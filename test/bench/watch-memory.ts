// Loaded into a process with --import. At exit it prints the peak resident memory, and that 90% of the way through.
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  const samples = [];
  setInterval(() => samples.push(process.memoryUsage.rss()), 20).unref();
  process.on('exit', () => {
    const late = samples[Math.floor(0.9 * samples.length)];
    console.log(JSON.stringify({ peak: 1024 * process.resourceUsage().maxRSS, late }));
  });
}
