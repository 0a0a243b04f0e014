// Plain arrays of f64 and i32 at raw addresses.

export function get(array: usize, index: i32): f64 {
  assert(array !== 0 && array % 8 === 0 && index >= 0);
  return load<f64>(array + ((index as usize) << 3));
}

export function put(array: usize, index: i32, value: f64): void {
  assert(array !== 0 && array % 8 === 0 && index >= 0);
  store<f64>(array + ((index as usize) << 3), value);
}

export function addTo(array: usize, index: i32, value: f64): void {
  put(array, index, get(array, index) + value);
}

export function clear(array: usize, count: i32): void {
  memory.fill(array, 0, (count as usize) << 3);
}

export function copy(to: usize, from: usize, count: i32): void {
  memory.copy(to, from, (count as usize) << 3);
}

export function getIndex(array: usize, index: i32): i32 {
  assert(array !== 0 && index >= 0);
  return load<i32>(array + ((index as usize) << 2));
}

export function putIndex(array: usize, index: i32, value: i32): void {
  assert(array !== 0 && index >= 0);
  store<i32>(array + ((index as usize) << 2), value);
}
