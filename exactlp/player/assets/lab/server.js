// Requests to the lab's server, which does all the arithmetic.

const SECRET_KEY = "exactlp-lab-secret";
const STALE =
  "The lab was started anew. Open the address that “exactlp lab” has printed. Your work is kept.";
const SILENT = "The lab does not answer. Start it again with “exactlp lab”. Your work is kept.";

/** An answer that says why a job was not done. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

export class Server {
  // A new job stops the last one of the same tab only.
  #tab = crypto.randomUUID();
  #secret = new URLSearchParams(location.search).get("secret") ?? sharedSecret() ?? "";

  /**
   * Return a job's answer, or throw a `Refusal`.
   * @param {string} job
   * @param {object} request
   * @returns {Promise<any>}
   */
  async ask(job, request = {}) {
    const body = JSON.stringify(request);
    let response = await this.#post(job, body);
    if (response.status === 403) {
      // Another tab may have been opened with the secret of a new server.
      this.#secret = sharedSecret() ?? this.#secret;
      response = await this.#post(job, body);
    }
    if (response.status === 403) throw new Refusal(STALE, 403);
    const answer = await response.json().catch(() => ({ error: SILENT }));
    if (answer.error) throw new Refusal(answer.error, response.status);
    sharedSecret(this.#secret);
    return answer;
  }

  /**
   * @param {string} job
   * @param {string} body
   */
  async #post(job, body) {
    const query = new URLSearchParams({ secret: this.#secret, tab: this.#tab });
    try {
      return await fetch(`/${job}?${query}`, { method: "POST", body });
    } catch {
      throw new Refusal(SILENT, 0);
    }
  }
}

/**
 * Return the secret that the tabs share, after replacing it if one is given.
 * @param {string} [secret]
 */
export function sharedSecret(secret) {
  try {
    if (secret) localStorage.setItem(SECRET_KEY, secret);
    return localStorage.getItem(SECRET_KEY);
  } catch {
    return null; // the browser keeps nothing for this site
  }
}
